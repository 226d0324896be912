//! What is written reads back as the same module.

use super::*;
use crate::formats::entries::Entries;
use crate::formats::{Format, MatrixReader, NamedAction, StoredModule, write_generators, write_module};
use crate::linalg::{AbelianGroup, Natural, Random, inverse};

fn written(format: Format, module: &StoredModule, scalars: &Scalars) -> Result<Vec<u8>> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m");
    write_module(&path, format, module, scalars).map(|()| std::fs::read(path).unwrap())
}

fn stored(group: &AbelianGroup, matrices: impl IntoIterator<Item = Matrix>) -> StoredModule {
    let action = |(index, matrix)| NamedAction { name: format!("α{index}'"), matrix: group.reduce(matrix) };
    StoredModule { group: group.clone(), actions: matrices.into_iter().enumerate().map(action).collect() }
}

/// A free module with two random generators, after z if there is one.
fn free_module(scalars: &Scalars, dimension: usize, random: &mut Random) -> StoredModule {
    let scalars = scalars.0.as_ref().unwrap();
    let generators = [(); 2].map(|()| {
        let mut entries = Entries::new(scalars);
        (0..dimension * dimension).for_each(|_| entries.push(&random.below(&scalars.numbers)));
        entries.expanded(scalars, dimension, dimension)
    });
    let root = scalars.root_action(dimension);
    generators.iter().for_each(|matrix| assert_eq!(matrix.product(&root), root.product(matrix)));
    let group = AbelianGroup::free(&scalars.modulus, dimension * scalars.degree());
    stored(&group, (scalars.degree() > 1).then_some(root).into_iter().chain(generators))
}

#[test]
fn free_modules_keep_their_matrices() {
    let mut random = Random::new(2);
    let gf512 = galois(2, 2, &[1, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
    let fields = [residues(2), residues(13), residues(65_537), residues((1 << 89) - 1), gf4(), gf9(), gf16(), gf512];
    let cases = fields.iter().flat_map(|field| [(field.clone(), Format::Gap), (field.clone(), Format::MeatAxe)]);
    for (scalars, format) in cases.chain([(residues(4), Format::Gap), (residues(1 << 64), Format::Gap)]) {
        for dimension in [0, 1, 2, 45] {
            let module = free_module(&scalars, dimension, &mut random);
            let found = matrices(written(format, &module, &scalars).unwrap(), &scalars, 2);
            for (found, action) in found.into_iter().rev().zip(module.actions.iter().rev()) {
                assert_eq!(module.group.reduce(found), action.matrix);
            }
        }
    }
}

#[test]
fn stored_modules_keep_their_coordinates() {
    let mut random = Random::new(3);
    for orders in [vec![], vec![4, 2, 1], vec![1u128 << 70, 6, 1 << 53]] {
        let group = AbelianGroup::new(orders.into_iter().map(Natural::from).collect());
        for count in [0, 2] {
            let module = stored(&group, (0..count).map(|_| group.random_elements(group.rank(), &mut random)));
            let text = written(Format::Json, &module, &Scalars::integers()).unwrap();
            assert_eq!(serde_json::from_slice::<serde_json::Value>(&text).unwrap()["version"], 1);
            assert_eq!(read(text, &Scalars::integers(), count), Ok(FileModule::Stored(module)));
        }
    }
}

#[test]
fn a_stored_matrix_acts_on_columns() {
    let text = r#"{"version": 1, "orders": [4, 2], "action": {"x": [[0, 2], [1, 0]]}}"#;
    let Ok(FileModule::Stored(module)) = read(text, &residues(4), 1) else { panic!("a stored module") };
    assert_eq!(module.actions[0].matrix.row_entries(1), [2u8.into(), 0u8.into()]);
}

#[test]
fn other_coordinates_are_put_on_a_basis_over_the_scalars() {
    // Z/2 ⊕ Z/3 is free over Z/6, and acting as 1 and 2 on the parts is acting as 5.
    let group = AbelianGroup::new(vec![2u8.into(), 3u8.into()]);
    let module = stored(&group, [Matrix::diagonal(group.modulus(), &[1u8.into(), 2u8.into()])]);
    let text = written(Format::Gap, &module, &residues(6)).unwrap();
    assert_eq!(matrices(text, &residues(6), 1), matrices("[[5]]", &residues(6), 1));

    // The trace over GF(9) does not depend on the basis.
    let trace = |matrix: &Matrix| {
        let blocks = (0..5).map(|index| matrix.block(2 * index..2 * index + 2, 2 * index..2 * index + 2));
        blocks.reduce(|sum, block| sum.sum(&block))
    };
    let mut random = Random::new(4);
    let module = free_module(&gf9(), 5, &mut random);
    let group = &module.group;
    let changes = std::iter::repeat_with(|| group.random_elements(10, &mut random));
    let (back, change) = changes.filter_map(|it| Some((inverse(group, group, &it)?, it))).next().unwrap();
    let moved = stored(group, module.actions.iter().map(|action| change.product(&action.matrix).product(&back)));
    let found = matrices(written(Format::MeatAxe, &moved, &gf9()).unwrap(), &gf9(), 2);
    let [a, b] = [1, 2].map(|index| &module.actions[index].matrix);
    assert_eq!(trace(&found[0]), trace(a));
    assert_eq!(trace(&found[0].product(&found[1])), trace(&a.product(b)));
}

#[test]
fn a_format_that_cannot_hold_a_module_says_why() {
    let refusal = |format, module: &StoredModule, scalars| written(format, module, &scalars).unwrap_err().to_string();
    let free = free_module(&residues(4), 2, &mut Random::new(5));
    assert!(refusal(Format::MeatAxe, &free, residues(4)).contains("over Z/4, which is not a field"));
    assert!(refusal(Format::Gap, &free, residues(8)).contains("not free over Z/8"));
    assert!(refusal(Format::Gap, &free, Scalars::integers()).contains("which are Z"));
    assert!(refusal(Format::Gap, &free, galois(2, 4, &[1, 1, 1])).contains("GR(4, 2)"));
    assert!(refusal(Format::Gap, &stored(&free.group, []), residues(4)).contains("no matrix to write"));
}

#[test]
fn each_generator_gets_a_file_that_its_reader_takes() {
    let folder = tempfile::tempdir().unwrap();
    let cases = [
        (MatrixReader::CMeatAxe, residues(7), "matrix field=7 rows=90 cols=90", 80),
        (MatrixReader::CMeatAxe, gf9(), "matrix field=9 rows=90 cols=90", 40),
        (MatrixReader::MeatAxe64, gf9(), " 1     9    90    90", 80),
        (MatrixReader::AtlasRep, residues(13), " 6    13    90    90", 26),
    ];
    for (reader, scalars, header, entries_a_line) in cases {
        let module = free_module(&scalars, 90, &mut Random::new(7));
        let files = write_generators(&folder.path().join("m.v2"), reader, &module, &scalars).unwrap();
        assert_eq!(files.len(), 2);
        for (index, (file, action)) in files.iter().zip(&module.actions[module.actions.len() - 2..]).enumerate() {
            assert_eq!(file.path, folder.path().join(format!("m.v2.{}", index + 1)));
            assert_eq!(file.generator, action.name);
            let text = std::fs::read_to_string(&file.path).unwrap();
            let lines: Vec<&str> = text.lines().collect();
            assert_eq!(lines[0], header);
            assert_eq!(if entries_a_line == 80 { lines[1].len() } else { lines[1].split(' ').count() }, entries_a_line);
            assert_eq!(matrices(text, &scalars, 1), std::slice::from_ref(&action.matrix));
        }
    }
}
