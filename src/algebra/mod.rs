//! Rings, modules, maps and Hom.
