//! A spreadsheet whose cells depend on each other. A formula points at its inputs, and each input back at its readers.
//!
//! In plain Rust one of those directions needs `Weak`, or both need indices. Here they are plain references into one
//! arena, which ends with the sheet, cycles included.

rt::class! {
    /// Cells are named by texts such as `A1`. A value is worked out when it is asked for, and kept until an input changes.
    pub class Sheet() {
        val g = new Arena();
        enum Formula in g { Number(Int), Sum(List[Cell]), Product(Cell, Cell) }
        enum State { Stale, Busy, Known(Int) }
        struct Cell in g { name: Str, formula: Ref[Formula], state: Ref[State], readers: Ref[List[Cell]] }
        val cells = new Ref[List[Cell]]([]);
        val evaluations = new Ref(0);

        def cell(name: Str): Cell = {
            for (known in !cells) if (known.name == name) return known;
            val cell = Cell { name, formula: new Ref(Number(0)) in g, state: new Ref(Stale) in g, readers: new Ref([]) in g };
            cells.push(cell);
            cell
        };
        def inputs(of: Cell): List[Cell] = match (!of.formula) { Number(_) => [], Sum(all) => all, Product(a, b) => [a, b] };
        def forget(cell: Cell): Unit = match (!cell.state) {
            Stale => (),
            _ => { cell.state := Stale; for (reader in !cell.readers) forget(reader) }
        };
        def unlink(input: Cell, reader: Cell) = {
            val readers = !input.readers;
            input.readers.clear();
            for (other in readers) if (other.state != reader.state) input.readers.push(other);
        };
        def define(cell: Cell, formula: Formula) = {
            for (input in inputs(cell)) unlink(input, cell);
            cell.formula := formula;
            for (input in inputs(cell)) input.readers.push(cell);
            forget(cell)
        };
        def compute(formula: Formula): Result[Int, Str] = match (formula) {
            Number(n) => Ok(n),
            Sum(all) => { val sum = new Ref(0); for (input in all) sum := !sum + evaluate(input)?; Ok(!sum) }
            Product(a, b) => Ok(evaluate(a)? * evaluate(b)?),
        };
        def evaluate(cell: Cell): Result[Int, Str] = match (!cell.state) {
            Known(n) => Ok(n),
            Busy => Err(cell.name + " depends on itself"),
            Stale => {
                cell.state := Busy;
                evaluations := !evaluations + 1;
                val result = compute(!cell.formula);
                cell.state := match (result) { Ok(n) => Known(n), Err(_) => Stale };
                result
            }
        };

        pub def set(name: Str, n: Int) = define(cell(name), Number(n));
        pub def set_product(name: Str, a: Str, b: Str) = define(cell(name), Product(cell(a), cell(b)));
        pub def set_sum(name: Str, names: List[Str]) = {
            val all = new Ref[List[Cell]]([]);
            for (input in names) all.push(cell(input));
            define(cell(name), Sum(take(all)))
        };
        pub def value(name: Str): Result[Int, Str] = evaluate(cell(name));
        /// How many formulas have been worked out so far.
        pub def evaluations(): Int = !evaluations;
    }
}

fn invoice() -> Sheet {
    let sheet = Sheet::new();
    sheet.set("price".into(), 12);
    sheet.set("count".into(), 3);
    sheet.set("postage".into(), 4);
    sheet.set_product("goods".into(), "price".into(), "count".into());
    sheet.set_sum("total".into(), vec!["goods".into(), "postage".into()]);
    sheet
}

fn main() {
    let sheet = invoice();
    println!("total: {:?}", sheet.value("total".into()));
    sheet.set("count".into(), 10);
    println!("total: {:?}, after {} evaluations", sheet.value("total".into()), sheet.evaluations());
}

#[test]
fn a_change_reaches_only_its_readers() {
    let sheet = invoice();
    assert_eq!((sheet.value("total".into()), sheet.evaluations()), (Ok(40), 5));
    sheet.set("postage".into(), 0);
    assert_eq!((sheet.value("total".into()), sheet.evaluations()), (Ok(36), 7));
}

#[test]
fn a_former_input_is_no_longer_one() {
    let sheet = invoice();
    sheet.set("goods".into(), 1);
    assert_eq!((sheet.value("total".into()), sheet.value("price".into())), (Ok(5), Ok(12)));
    let before = sheet.evaluations();
    sheet.set("price".into(), 99);
    assert_eq!((sheet.value("total".into()), sheet.evaluations()), (Ok(5), before));
}

#[test]
fn a_cycle_is_reported_and_can_be_mended() {
    let sheet = invoice();
    sheet.set_sum("postage".into(), vec!["total".into()]);
    assert_eq!(sheet.value("total".into()), Err("total depends on itself".into()));
    sheet.set("postage".into(), 1);
    assert_eq!(sheet.value("total".into()), Ok(37));
}
