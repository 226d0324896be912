//! The constructors of modules.

use super::Evaluator;
use super::calls::Call;
use super::integers::natural;
use super::over::Over;
use crate::algebra::{Draft, Map, Module};
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::recipe::Content;
use crate::lang::source::Span;
use crate::lang::syntax::Expression;
use crate::linalg::{Matrix, Subgroup};
use crate::solve::{self, Method, Trace};
use num_traits::ToPrimitive;

impl Evaluator<'_> {
    /// The module, or nothing if the name is no constructor of modules.
    pub(super) fn module_constructor(&self, call: Call, over: &Over) -> Checked<Option<Draft>> {
        let ring = || self.ring_for(over, call.name.span);
        let only = || call.exactly().map(|[argument]| argument);
        let binary = |build: fn(&Module, &Module) -> _| {
            let [left, right] = self.two_modules(call, over)?;
            At::at(build(&left, &right), call.span)
        };
        let of_map = |build: fn(&Map) -> Module| Ok::<_, Fault>(build(&self.map(only()?)?));
        let module = match call.word() {
            "sub" => {
                let (whole, members) = call.first_and_rest()?;
                return self.submodule(&self.draft(whole, over)?, members).map(Some);
            }
            "ideal" => return self.submodule(&Draft::regular(&ring()?), call.arguments).map(Some),
            "coker" if only()?.entries().is_some() => return self.cokernel(only()?, over).map(Some),
            "coker" => of_map(Map::cokernel)?,
            "ker" => of_map(Map::kernel)?,
            "image" => of_map(Map::image)?,
            "action" => self.action(call, &ring()?)?,
            "rep" => self.quiver_representation(call, &ring()?)?,
            "read" => self.read(call, &ring()?)?,
            "Hom" => binary(Module::hom)?,
            "tensor" => binary(Module::tensor)?,
            "kron" => binary(Module::kronecker)?,
            "dual" => self.module(only()?, &self.over_inside_dual(only()?, over))?.dual(),
            "contragredient" => self.module(only()?, over)?.contragredient().at(call.span)?,
            "rad" | "soc" | "top" => self.layer(call, &self.module(only()?, over)?)?,
            "common" => self.common(call, over)?,
            "part" => self.part(call, over)?,
            "witness" => self.witness(call, over)?,
            "scramble" => self.scramble(call, over)?,
            _ => return Ok(None),
        };
        Ok(Some(module.into()))
    }

    fn submodule(&self, whole: &Draft, members: &[Expression]) -> Checked<Draft> {
        let elements = self.in_module(whole);
        Ok(whole.submodule(members.iter().map(|member| elements.vector(member)).collect::<Checked<_>>()?))
    }

    fn layer(&self, call: Call, module: &Module) -> Checked<Module> {
        let find = if call.word() == "soc" { solve::socle } else { solve::radical };
        // A catalogue of its own, so that a definition does not change the labels that later commands give.
        let found = find(module.representation(), &mut solve::Catalogue::new(1)).at(call.span)?;
        Ok(if call.word() == "top" { module.quotient(&found) } else { module.submodule(&found) })
    }

    fn common(&self, call: Call, over: &Over) -> Checked<Module> {
        let [left, right] = self.two_modules(call, over)?;
        let found =
            solve::common_summand(left.representation(), right.representation(), Method::Auto, &mut Trace::default());
        Ok(self.chosen_submodule(call, &left, &found.at(call.span)?.in_source().inclusion))
    }

    fn part(&self, call: Call, over: &Over) -> Checked<Module> {
        let [whole, number] = call.exactly()?;
        let (module, index) = (self.module(whole, over)?, natural(number)?.to_usize().and_then(|it| it.checked_sub(1)));
        let parts = solve::decompose(module.representation()).at(call.span)?;
        let part = index.and_then(|index| parts.get(index)).ok_or_else(|| {
            let (whole, count) = (self.quote(whole.span), parts.len());
            let range = if count == 0 { "it is 0".to_owned() } else { format!("they are numbered from 1 to {count}") };
            Fault::new(number.span, format!("{whole} has no such summand: {range}"))
        })?;
        Ok(self.chosen_submodule(call, &module, &part.summand.inclusion))
    }

    /// A submodule of the call's first argument that an algorithm chose. It is stored as a `sub`, choice and all.
    fn chosen_submodule(&self, call: Call, parent: &Module, span: &Matrix) -> Module {
        let (first, others) = (&call.arguments[0], &call.arguments[1..]);
        let names_ring = |arguments| matches!(self.over(arguments), Over::Named(_));
        if names_ring(std::slice::from_ref(first)) || !names_ring(others) {
            self.patch(call.name.span, Content::Text("sub".to_owned()));
            let tail = Span { start: first.span.end, end: call.span.end };
            self.patch(tail, Content::Members { parent: parent.clone(), vectors: span.clone() });
        }
        parent.submodule(&Subgroup::span(parent.representation().group(), span))
    }

    fn witness(&self, call: Call, over: &Over) -> Checked<Module> {
        if let ([only], None) = call.with_optional()? {
            let module = self.module(only, over)?;
            let found = solve::least_generators(module.representation(), Method::Auto, &mut Trace::default());
            let none = || Fault::new(only.span, "the zero module needs no generators, so there is nothing to witness");
            return Ok(Module::from_representation(module.ring(), found.at(call.span)?.witness.ok_or_else(none)?));
        }
        let [left, right] = self.two_modules(call, over)?;
        let found = solve::witness(left.representation(), right.representation()).at(call.span)?;
        let none = || Fault::new(call.span, "these modules are isomorphic, so nothing tells them apart");
        Ok(Module::from_representation(left.ring(), found.ok_or_else(none)?.module))
    }

    fn scramble(&self, call: Call, over: &Over) -> Checked<Module> {
        let ([original], seed) = call.with_optional()?;
        let module = self.module(original, over)?;
        let Some(seed) = seed else {
            let tail = Span { start: original.span.end, end: call.span.end };
            self.patch(tail, Content::Text(format!(", {})", self.settings.seed)));
            return Ok(module.scrambled(self.settings.seed));
        };
        // Integers have any size, so the higher words of a large seed are folded into the lowest.
        let words = natural(seed)?.to_u64_digits();
        Ok(module.scrambled(words.into_iter().rfold(0, |seed: u64, word| seed.rotate_left(29) ^ word)))
    }
}
