//! The README compares some rows of the table of whole runs with other systems.

/// Copies the time of `iso` from `table` into the README's rows for the same module and rank.
pub fn update(table: &str) {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/README.md");
    let updated = |line: &str| {
        let mut cells: Vec<&str> = line.split(" | ").collect();
        let mut rows = table.lines().skip(2).map(|row| row.split(" | ").collect::<Vec<&str>>());
        if let Some(row) = rows.find(|row| cells.len() > 2 && cells.starts_with(&row[..2])) {
            cells[2] = row[2];
        }
        cells.join(" | ") + "\n"
    };
    let page: String = std::fs::read_to_string(path).unwrap().lines().map(updated).collect();
    std::fs::write(path, page).unwrap();
}
