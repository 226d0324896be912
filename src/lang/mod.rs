//! The language: text to a syntax tree, and the evaluator.
