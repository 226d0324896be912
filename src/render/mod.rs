//! Answers and traces as text, JSON, LaTeX and pictures.
