use rdp_runtime::SymbolTable;

#[test]
fn scopes_that_were_left_are_printed_but_not_visible() {
    let mut table = SymbolTable::default();
    table.insert("z", 1);
    table.enter_scope();
    table.insert("inner", 2);
    table.leave_scope();
    table.insert(String::from("a"), 3);
    table.iter_mut().for_each(|(_, record)| *record *= 10);
    *table.get_mut("a").unwrap() += 1;
    *table.get_local_mut("z").unwrap() += 2;
    assert!(!table.contains("inner"));
    assert_eq!(
        table.to_string(),
        "scope 0 (depth 0)\n  z: 12\n  a: 31\nscope 1 (depth 1)\n  inner: 2\n"
    );
}

#[test]
fn the_table_agrees_with_a_list_of_lists() {
    let mut random = crate::random(2);
    let mut table = SymbolTable::default();
    let mut model: Vec<Vec<(&str, usize)>> = vec![vec![]];
    for step in 0..3000 {
        let name = ["d", "c", "b", "a"][random(4)];
        let scope = model.last_mut().unwrap();
        let local = scope.iter().position(|entry| entry.0 == name);
        assert_eq!(table.get_local(name), local.map(|at| &scope[at].1));
        match (random(7), local) {
            (0, _) => {
                table.enter_scope();
                model.push(vec![]);
            }
            (1 | 2, _) => {
                table.leave_scope();
                model.truncate((model.len() - 1).max(1));
            }
            (3, Some(at)) => assert_eq!(table.declare(name, step), Err(&mut scope[at].1)),
            (_, Some(at)) => scope[at].1 = *table.insert(name, step),
            (_, None) => scope.push((name, *table.declare(name, step).unwrap())),
        }
        let visible: Vec<_> = model
            .iter()
            .flatten()
            .map(|(name, record)| (*name, record))
            .collect();
        assert_eq!(table.iter().collect::<Vec<_>>(), visible);
        assert_eq!(
            table.get(name),
            visible
                .iter()
                .rfind(|entry| entry.0 == name)
                .map(|entry| entry.1)
        );
        assert_eq!(
            (table.len(), table.depth()),
            (visible.len(), model.len() - 1)
        );
        assert_eq!(table.iter_local().len(), model.last().unwrap().len());
    }
}
