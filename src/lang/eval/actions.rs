//! Modules given by matrices: `action`, `rep` and `read`.

use super::Evaluator;
use super::calls::{Call, assignment, new_names};
use super::elements::listed;
use super::integers::natural;
use crate::algebra::{Module, Ring, TypedMatrix};
use crate::error::{Error, Result};
use crate::formats::{self, FileModule, StoredModule};
use crate::lang::diagnostic::{At, Checked, Fault, quoted};
use crate::lang::recipe::Content;
use crate::lang::syntax::Expression;
use crate::lang::vocabulary;
use crate::linalg::Natural;

impl Evaluator<'_> {
    pub(super) fn action(&self, call: Call, ring: &Ring) -> Checked<Module> {
        let orders = call.arguments.first().map(numbers).transpose()?.flatten();
        let matrices = self.matrices(call, &call.arguments[usize::from(orders.is_some())..], ring)?;
        Module::action(ring, orders, matrices).at(call.span)
    }

    pub(super) fn quiver_representation(&self, call: Call, ring: &Ring) -> Checked<Module> {
        let (first, rest) = call.first_and_rest()?;
        let dimensions =
            numbers(first)?.ok_or_else(|| call.misused(first.span, "expected the dimension at each vertex"))?;
        Module::quiver(ring, &dimensions, self.matrices(call, rest, ring)?).at(call.span)
    }

    fn matrices(&self, call: Call, arguments: &[Expression], ring: &Ring) -> Checked<Vec<TypedMatrix>> {
        let unnamed = |span| call.misused(span, "expected a generator of the ring, `=` and its matrix");
        let sides = arguments.iter().map(|argument| assignment(argument).ok_or_else(|| unnamed(argument.span)));
        let (labels, matrices): (Vec<_>, Vec<_>) = sides.collect::<Checked<_>>()?;
        let names = new_names(labels.iter().copied())?;
        let typed = names.iter().zip(labels).zip(matrices).map(|((name, label), matrix)| {
            let generator = ring.generator_index(name).ok_or_else(|| {
                let known = ring.generator_names();
                let fault = Fault::new(label.span, format!("{} is not a generator of {ring}", quoted(name)));
                let all =
                    if known.is_empty() { "it has none".to_owned() } else { format!("it has: {}", listed(known)) };
                fault.hint(all).suggest(vocabulary::closest(name, known.iter().map(String::as_str)))
            })?;
            Ok(TypedMatrix { generator, rows: self.in_ring(ring).matrix(matrix)? })
        });
        typed.collect()
    }

    pub(super) fn read(&self, call: Call, ring: &Ring) -> Checked<Module> {
        call.first_and_rest()?;
        let paths = call.arguments.iter().map(|name| self.path(call, name)).collect::<Checked<Vec<_>>>()?;
        let scalars = ring.scalars().at(call.span)?;
        let generators = &ring.generator_names()[scalars.generator_count()..];
        let (module, content): (_, fn(Module) -> Content) =
            match formats::read_module(&paths, &file_scalars(ring).at(call.span)?, generators).at(call.span)? {
                FileModule::Free { dimension, matrices } => {
                    (Module::from_free_matrices(ring, dimension, matrices), Content::FreeAction)
                }
                FileModule::Stored(stored) => (stored_module(ring, stored), Content::Action),
            };
        let module = module.at(call.span)?;
        self.patch(call.span, content(module.clone()));
        Ok(module)
    }
}

/// `[4, 2]`.
fn numbers(list: &Expression) -> Checked<Option<Vec<Natural>>> {
    let is_flat = |entries: &[Expression]| entries.iter().all(|entry| entry.entries().is_none());
    list.entries().filter(|entries| is_flat(entries)).map(|entries| entries.iter().map(natural).collect()).transpose()
}

/// The ring's scalars, as the readers and writers of files know them.
pub fn file_scalars(ring: &Ring) -> Result<formats::Scalars> {
    let scalars = ring.scalars()?;
    let characteristic = scalars.characteristic().clone();
    Ok(match scalars.prime().filter(|_| scalars.degree() > 1) {
        Some(prime) => formats::Scalars::galois(
            prime.clone(),
            characteristic,
            [scalars.polynomial(), &[Natural::from(1u8)]].concat(),
        ),
        None if characteristic == Natural::ZERO => formats::Scalars::integers(),
        None => formats::Scalars::residues(characteristic),
    })
}

fn stored_module(ring: &Ring, mut stored: StoredModule) -> Result<Module> {
    let names = ring.generator_names();
    let in_file: Vec<String> = stored.actions.iter().map(|action| action.name.clone()).collect();
    stored.actions.sort_by_key(|action| ring.generator_index(&action.name));
    if !stored.actions.iter().map(|action| &action.name).eq(names) {
        let (in_file, names) = (listed(&in_file), listed(names));
        return Err(Error::Invalid(format!(
            "the file has matrices for ({in_file}), but the generators of {ring} are ({names})"
        )));
    }
    let matrices = stored.actions.into_iter().map(|action| action.matrix).collect();
    Module::from_integer_matrices(ring, stored.group.orders().to_vec(), matrices)
}
