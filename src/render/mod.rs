//! Neutral [`markup`], and the ways to set it: [`terminal`] text, [`latex`], [`html`], [`json`] and [`svg`].

pub mod hasse;
pub mod html;
pub mod json;
pub mod latex;
pub mod loewy;
pub mod markup;
pub mod measure;
pub mod mesh;
pub mod phrases;
pub mod prose;
pub mod svg;
pub mod terminal;
