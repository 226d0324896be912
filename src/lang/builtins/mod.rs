//! The one table of builtins. Each file declares those of one topic, beside their functions.

mod classification;
mod comparing;
mod files;
mod generators;
mod group_modules;
mod groups;
mod homology;
mod matrices;
mod modules;
mod naming;
mod ring_facts;
mod ring_properties;
mod rings;
mod showing;
mod simples;
mod sizes;
mod square_matrices;
mod structure;
mod submodules;
mod values;

use super::eval::{Chapter, Table};

/// In the order of `help topics`.
pub const BUILTINS: Table = Table(&[
    Chapter { title: "Comparing modules", builtins: comparing::BUILTINS },
    Chapter { title: "Generators", builtins: generators::BUILTINS },
    Chapter { title: "Structure", builtins: structure::BUILTINS },
    Chapter { title: "Sizes and splitting", builtins: sizes::BUILTINS },
    Chapter { title: "Ideals and submodules", builtins: submodules::BUILTINS },
    Chapter { title: "Simple and projective modules", builtins: simples::BUILTINS },
    Chapter { title: "Homological algebra", builtins: homology::BUILTINS },
    Chapter { title: "Classifying modules", builtins: classification::BUILTINS },
    Chapter { title: "Inside a ring", builtins: ring_facts::BUILTINS },
    Chapter { title: "Kinds of ring", builtins: ring_properties::BUILTINS },
    Chapter { title: "Looking at values", builtins: showing::BUILTINS },
    Chapter { title: "Lists and chance", builtins: values::BUILTINS },
    Chapter { title: "Files", builtins: files::BUILTINS },
    Chapter { title: "Rings", builtins: rings::BUILTINS },
    Chapter { title: "Groups", builtins: groups::BUILTINS },
    Chapter { title: "Modules", builtins: modules::BUILTINS },
    Chapter { title: "Modules from matrices", builtins: matrices::BUILTINS },
    Chapter { title: "Modules over group rings", builtins: group_modules::BUILTINS },
    Chapter { title: "Square matrices", builtins: square_matrices::BUILTINS },
]);
