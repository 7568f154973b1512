// Programs that once checked, and then gave a value outside its type when they ran.
import { programs } from "../core/programs.ts";

programs({
  "a defer in a guard or in a later argument counts against the test before it": `
    fn demand(ok: bool, _later: i64) -> asserts ok { if !ok { fail("") } }
    fn guard(p: i64 | str) {
        let mut v = p
        match v {
            is str => 0,
            _ if { defer { v = "s" }; false } => 0,
            _ => v, //~ v: i64 | str
        }
    }
    fn argument(p: i64 | str) {
        let mut v = p
        demand(v is str, { defer { v = 0 }; 0 })
        v //~ v: i64 | str
    }`,
});
