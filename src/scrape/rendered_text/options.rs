//! The text of a `<select>` or an `<option>`: each option's `text` on a line, even a hidden one's.

use super::output::Output;
use crate::css::Inherited;
use crate::tree::{NodeId, Step, Tree, known};

pub fn write(tree: Tree, root: NodeId, output: &mut Output) {
    let (mut open_options, mut open_unread) = (0, 0);
    for step in tree.walk_into(root, |_, _| false) {
        let (Step::Enter(id) | Step::Leave(id)) = step;
        let change = if step == Step::Enter(id) { 1 } else { -1 };
        match tree.local_name(tree.head(id).name()) {
            _ if tree.kind(id).is_text() && change > 0 && open_options > 0 && open_unread == 0 => {
                output.text(tree.data(id), Inherited::default());
            }
            known::SCRIPT | known::TEMPLATE | known::DATALIST => open_unread += change,
            name @ (known::OPTION | known::OPTGROUP) if open_unread == 0 => {
                let was_outside = open_options == 0;
                if name == known::OPTION {
                    open_options += change;
                }
                if was_outside || open_options == 0 {
                    output.end_line();
                    output.require_breaks(false);
                }
            }
            _ => {}
        }
    }
}
