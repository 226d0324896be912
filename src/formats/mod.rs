//! Other systems' files, and our own.
