//! Exact linear algebra over Z/n and finite abelian groups.
