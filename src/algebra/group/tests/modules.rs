use super::constructions::{classical, presented};
use super::*;
use crate::algebra::{Hom, Representation, Symmetry};
use crate::linalg::{Matrix, Subgroup};
use crate::solve::{self, Homology, Method, RingStructure, Side, Trace, Verdict};

fn scalars() -> Vec<Ring> {
    vec![field(2), field(3), field(4), residues(4), residues(12), Ring::galois(&natural(4), &natural(2), None).unwrap()]
}

fn groups() -> Vec<Group> {
    let cyclic = Group::cyclic(&natural(2)).unwrap();
    vec![
        Group::symmetric(&natural(4)).unwrap(),
        classical(Classical::Special, 2, 3),
        presented("a 4, b 2, ab 2").unwrap(),
        cyclic.product(&Group::symmetric(&natural(3)).unwrap()).unwrap(),
    ]
}

fn random_subgroup(group: &Group, random: &mut Random) -> Group {
    let generators = (0..1 + random.index(2)).map(|_| group.chain().unwrap().random_element(random)).collect();
    group.subgroup_on(generators, None).unwrap()
}

/// A submodule or a quotient of a permutation module, which need not be free over the scalars.
fn random_module(ring: &Ring, random: &mut Random) -> Module {
    let group = ring.as_group_ring().unwrap().group;
    let points = Module::on_cosets(ring, &random_subgroup(group, random)).unwrap();
    let vector = points.representation().group().random_elements(1, random);
    let vector = points.representation().group().reduce(vector.scaled(&natural(1 + random.index(2))));
    let span = points.representation().spin(&vector);
    let module = if random.index(2) == 0 { points.submodule(&span) } else { points.quotient(&span) };
    module.scrambled(random.word())
}

fn assert_is_module(module: &Module) {
    let representation = module.representation();
    Module::from_integer_matrices(
        module.ring(),
        representation.group().orders().to_vec(),
        representation.actions().to_vec(),
    )
    .unwrap();
}

fn are_isomorphic(left: &Representation, right: &Representation) -> bool {
    matches!(solve::isomorphism(left, right, Method::Auto, &mut Trace::default()).unwrap(), Verdict::Isomorphic(_))
}

#[test]
fn induction_is_adjoint_to_restriction_on_both_sides() {
    let mut random = Random::new(1);
    let maps = |from: &Module, to: &Module| Hom::new(from.representation(), to.representation()).order();
    for base in scalars() {
        for group in [groups(), groups()].concat() {
            let subgroup = random_subgroup(&group, &mut random);
            let small = random_module(&base.group_ring(&subgroup).unwrap(), &mut random);
            let large = random_module(&base.group_ring(&group).unwrap(), &mut random);
            let induced = small.induced(&group).unwrap();
            let restricted = large.restricted(&subgroup).unwrap();
            assert_is_module(&induced);
            assert_is_module(&restricted);
            assert_eq!(maps(&induced, &large), maps(&small, &restricted), "{base}, {subgroup}");
            assert_eq!(maps(&large, &induced), maps(&restricted, &small), "{base}, {subgroup}");
            assert_eq!(large.fixed_points().unwrap().order(), maps(&Module::trivial(large.ring()).unwrap(), &large));
            let trivial = Module::trivial(small.ring()).unwrap().induced(&group).unwrap();
            assert_eq!(trivial.representation(), Module::on_cosets(large.ring(), &subgroup).unwrap().representation());
        }
    }
}

#[test]
fn restriction_needs_no_list_of_elements() {
    let group = Group::symmetric(&natural(12)).unwrap();
    let sylow = group.sylow(&natural(2)).unwrap();
    let restricted = Module::permutation(&residues(4).group_ring(&group).unwrap()).unwrap().restricted(&sylow).unwrap();
    assert_eq!(restricted.representation(), Module::permutation(restricted.ring()).unwrap().representation());
}

#[test]
fn sylow_subgroups_and_covers_agree_on_projectivity() {
    let mut random = Random::new(2);
    let mut answers = HashSet::new();
    for base in scalars() {
        for group in groups() {
            let ring = base.group_ring(&group).unwrap();
            let homology = Homology::new(RingStructure::new(&ring).unwrap().into());
            for _ in 0..3 {
                let module = random_module(&ring, &mut random);
                let top = homology.top(Side::Projective, module.representation());
                let is_projective = homology.order_of_sum(Side::Projective, &top) == module.order();
                assert_eq!(module.sylow_restrictions().unwrap().iter().all(|it| it.is_free()), is_projective);
                answers.insert(is_projective);
            }
        }
    }
    assert_eq!(answers.len(), 2);
}

/// The k-th tensor power over Z, modulo what makes it symmetric or alternating, and linear over the scalars.
fn power_by_definition(module: &Module, symmetry: Symmetry, degree: usize) -> Representation {
    let representation = module.representation();
    let rank = module.rank();
    let modulus = representation.group().modulus();
    let identity = Matrix::identity(modulus, rank);
    let placed = |matrix: &Matrix, start: usize, width: usize| {
        let side = |count: usize| Matrix::identity(modulus, rank.pow(count as u32));
        side(start).kronecker(matrix).kronecker(&side(degree - start - width))
    };
    let swap = Matrix::unit_rows(modulus, rank * rank, (0..rank * rank).map(|pair| pair % rank * rank + pair / rank));
    let mut pairs = identity.kronecker(&identity);
    if symmetry == Symmetry::Symmetric {
        pairs = pairs.difference(&swap);
    } else {
        pairs = pairs.sum(&swap);
        pairs.append(&Matrix::unit_rows(modulus, rank * rank, (0..rank).map(|index| index * (rank + 1))));
    }
    let first = module.ring().scalars().unwrap().generator_count();
    let mut actions: Vec<Matrix> = representation.actions()[..first].iter().map(|root| placed(root, 0, 1)).collect();
    for root in &representation.actions()[..first] {
        pairs.append(&root.kronecker(&identity).difference(&identity.kronecker(root)));
    }
    for action in &representation.actions()[first..] {
        actions.push((1..degree).fold(action.clone(), |power, _| power.kronecker(action)));
    }
    let tensors = Representation::new(crate::linalg::AbelianGroup::free(modulus, rank.pow(degree as u32)), actions);
    let mut relations = Subgroup::zero(tensors.group());
    for start in 0..degree {
        relations.insert(&placed(&Matrix::diagonal(modulus, representation.group().orders()), start, 1));
        if start > 0 {
            relations.insert(&placed(&pairs, start - 1, 2));
        }
    }
    tensors.quotient(&tensors.spin(&relations.generators())).module
}

#[test]
fn powers_are_the_quotients_of_the_tensor_power() {
    let mut random = Random::new(3);
    let mut compared = 0;
    for base in scalars() {
        for group in [groups(), groups()].concat() {
            let module = random_module(&base.group_ring(&group).unwrap(), &mut random);
            for degree in (1..=4).filter(|&degree| (1..=256).contains(&module.rank().pow(degree as u32))) {
                for symmetry in [Symmetry::Symmetric, Symmetry::Exterior] {
                    let power = module.multilinear_power(symmetry, &natural(degree)).unwrap();
                    assert_is_module(&power);
                    let expected = power_by_definition(&module, symmetry, degree);
                    assert!(
                        are_isomorphic(power.representation(), &expected),
                        "{symmetry:?} {degree} of {}",
                        module.ring().module_definition(module.representation())
                    );
                    compared += 1;
                }
            }
        }
    }
    assert!(compared > 100);
}

#[test]
fn the_natural_module_is_carried_to_other_scalars() {
    for (q, order) in [(3, 3), (3, 9), (4, 4), (4, 16), (4, 2), (8, 64)] {
        let ring = field(order).group_ring(&classical(Classical::General, 2, q)).unwrap();
        let module = Module::natural(&ring).unwrap();
        assert_is_module(&module);
        assert_eq!(module.order(), natural(q.max(order).pow(2)));
        assert_is_module(&module.multilinear_power(Symmetry::Exterior, &natural(2)).unwrap());
    }
    assert!(Module::natural(&field(2).group_ring(&classical(Classical::Special, 2, 3)).unwrap()).is_err());
}
