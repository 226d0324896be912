//! The commands that name simple modules. Each ring has one catalogue in a session, so a label keeps its meaning.

use super::Evaluator;
use super::commands::Detail;
use crate::algebra::{Module, Representation, Ring};
use crate::error::{Error, Result};
use crate::lang::answer::{Answer, Decomposition, Layers, Operand, Simples};
use crate::lang::limits;
use crate::lang::outcome::{Drawing, Picture};
use crate::lang::scope::RingCatalogue;
use crate::solve::{self, Catalogue, Lattice};
use std::path::PathBuf;

impl Evaluator<'_> {
    /// Runs `work` on the ring's catalogue, and returns that as it then stands.
    fn with_catalogue<T>(&self, ring: &Ring, work: impl FnOnce(&mut Catalogue) -> Result<T>) -> Result<(T, Catalogue)> {
        let fresh = || Catalogue::new(ring.scalars().map_or(1, |scalars| scalars.degree()));
        let mut catalogue = self.scope.catalogue(ring).cloned().unwrap_or_else(fresh);
        let result = work(&mut catalogue)?;
        self.catalogue.replace(Some(RingCatalogue { ring: ring.clone(), catalogue: catalogue.clone() }));
        Ok((result, catalogue))
    }

    pub(super) fn structure(&self, word: &str, module: Operand<Module>, detail: Detail) -> Result<Answer> {
        let (ring, it) = (module.value.ring(), module.value.representation());
        Ok(match word {
            "decompose" => {
                let (result, catalogue) =
                    self.with_catalogue(ring, |catalogue| decomposition(it, detail, catalogue))?;
                Answer::Decompose { module, result, catalogue }
            }
            "factors" | "simple" => {
                match self.with_catalogue(ring, |catalogue| solve::composition_factors(it, catalogue))? {
                    (result, catalogue) if word == "simple" => Answer::Simple { module, result, catalogue },
                    (result, catalogue) => Answer::Factors { module, result, catalogue },
                }
            }
            "layers" => {
                let (result, catalogue) =
                    self.with_catalogue(ring, |catalogue| solve::radical_layers(it, catalogue))?;
                Answer::Layers { module, result, catalogue }
            }
            "projective" => {
                let regular = &ring.table()?.regular;
                let (result, catalogue) =
                    self.with_catalogue(ring, |catalogue| solve::projectivity(regular, it, catalogue))?;
                Answer::Projective { module, result, catalogue }
            }
            _ => {
                let (result, catalogue) = self.with_catalogue(ring, |catalogue| solve::submodules(it, catalogue))?;
                Answer::Submodules { module, result, catalogue }
            }
        })
    }

    pub(super) fn simples(&self, ring: Operand<Ring>, detail: Detail) -> Result<Answer> {
        let (result, catalogue) = self.with_catalogue(&ring.value, |catalogue| {
            let covers = solve::projective_covers(&ring.value.table()?.regular, catalogue)?;
            Ok(Simples { layers: layers(covers.iter().map(|cover| &cover.module), detail, catalogue)?, covers })
        })?;
        Ok(Answer::Simples { ring, result, catalogue })
    }

    pub(super) fn drawing(&self, module: Operand<Module>, path: PathBuf) -> Result<Drawing> {
        let it = module.value.representation();
        let (picture, catalogue) =
            self.with_catalogue(module.value.ring(), |catalogue| match solve::submodules(it, catalogue) {
                Ok(Lattice { diagram: Some(diagram), .. }) if diagram.nodes.len() <= limits::DRAWN_SUBMODULES => {
                    Ok(Picture::Lattice(diagram))
                }
                Ok(_) | Err(Error::Limit(_)) => decomposition(it, Detail::Full, catalogue).map(Picture::Summands),
                Err(error) => Err(error),
            })?;
        Ok(Drawing { module, path, picture, catalogue })
    }
}

fn decomposition(module: &Representation, detail: Detail, catalogue: &mut Catalogue) -> Result<Decomposition> {
    let parts = solve::decompose(module)?;
    let classes = parts.chunk_by(|left, right| left.class == right.class).map(|class| &class[0].summand.module);
    Ok(Decomposition { layers: layers(classes, detail, catalogue)?, parts })
}

fn layers<'a>(
    modules: impl Iterator<Item = &'a Representation>,
    detail: Detail,
    catalogue: &mut Catalogue,
) -> Result<Vec<Layers>> {
    modules.filter(|_| detail == Detail::Full).map(|module| solve::radical_layers(module, catalogue)).collect()
}
