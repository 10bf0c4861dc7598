//! The pseudo-classes of form controls.

use super::*;
use crate::forms::{FormState, owner_select, selected_options};

#[test]
fn disabling_reaches_down_but_spares_the_first_legend() {
    Page::new(
        "<fieldset id=f disabled><legend><input id=a></legend><legend><input id=b></legend>\
        <fieldset id=g><legend><input id=c></legend></fieldset><select id=s><option id=o></select>\
        <output id=x></output></fieldset><select id=t disabled><optgroup id=h><option id=p></select>\
        <select id=u><optgroup id=i disabled><div><option id=q></div></optgroup><option id=r></select>",
    )
    .finds(":disabled", "f b g c s o t h p i q")
    .finds(":enabled", "a u r")
    .finds(":checked", "o p r");
}

#[test]
fn selectedness() {
    let page = Page::new(
        "<select size=' +2x'><option id=a></select><select size=0><option id=b></select>\
        <select multiple><option id=c><option id=d selected><option id=e selected></select>\
        <select><option id=f selected><option id=g selected disabled></select>\
        <select><option id=h disabled></select>\
        <select id=s><datalist><option id=i selected></datalist>\
        <optgroup><div><optgroup><option id=j></optgroup></div></optgroup><option id=k></select>",
    );
    page.finds(":checked", "b d e g i k")
        .finds(":default", "d e f g i");
    let (tree, select, option) = (page.arena.tree(), page.first("#s"), page.first("#k"));
    assert_eq!(selected_options(tree, select), [option]);
    assert_eq!(owner_select(tree, option), Some(select));
    assert_eq!(owner_select(tree, page.first("#j")), None);
}

#[test]
fn a_pattern_binds_a_value_that_is_not_empty() {
    Page::new(
        "<input id=a pattern=[a-c]+ value=abc><input id=b pattern=a|b value=ab><input id=c pattern=a>\
        <input id=d pattern=( value=x><input id=e type=email multiple pattern=a@. value=a@b,b@c>",
    )
    .finds("input:invalid", "b e");
}

#[test]
fn radio_groups() {
    Page::new(
        "<input id=a type=radio checked name=x><input id=b type=RADIO checked name=x>\
        <input id=c type=radio checked name=X><input id=d checked><input id=e type=radio checked>\
        <form id=f><input id=g type=radio checked name=x></form>\
        <input id=h type=radio checked name=x form=f><input id=i type=checkbox checked name=x>\
        <input id=j type=radio name=y required><input id=k type=radio name=y>\
        <input id=l type=radio required><progress id=m></progress><progress id=n value></progress>",
    )
    .finds(":checked", "b c e h i")
    .finds(":default", "a b c e g h i")
    .finds(":indeterminate", "j k l m")
    .finds(":invalid", "j k");
}

#[test]
fn form_owners_and_default_buttons() {
    let mut page = Page::new(
        "<form id=e><button id=a type=button></button><button id=b commandfor=x></button>\
        <input id=x type=submit form=a><button id=c disabled></button><input id=d type=submit></form>\
        <button id=g></button><input id=h type=image form=f><form id=f><button id=i></button></form>",
    );
    page.finds(":default", "c h");
    let (form, stray) = (page.first("#e"), page.first("#x"));
    let owner = |page: &Page| FormState::new(page.arena.tree(), stray, None).form_owner(stray);
    assert_eq!(owner(&page), None);
    page.arena.detach(form);
    assert_eq!(owner(&page), Some(form));
}

#[test]
fn attributes_apply_by_type() {
    let controls = |attributes: &str| {
        let kinds = "foo hidden date number range checkbox file submit reset".split(' ');
        let inputs = kinds.map(|kind| format!("<input id={kind} type={kind} {attributes}>"));
        Page::new(&format!(
            "{}<select id=s {attributes}></select><textarea id=t {attributes}></textarea>",
            String::from_iter(inputs)
        ))
    };
    let requirable = "foo date number checkbox file s t";
    controls("")
        .finds(":optional", requirable)
        .finds(":read-write", "foo date number t")
        .finds(":valid", "foo date number range checkbox file submit s t")
        .finds(":in-range", "range");
    controls("required placeholder")
        .finds(":required", requirable)
        .finds(":invalid", requirable)
        .finds(":placeholder-shown", "foo number t");
    controls("required readonly").finds(":valid, :invalid, :read-write", "s");
}

#[test]
fn placeholders_show_for_sanitized_values() {
    Page::new(
        "<input id=a type=number value=x placeholder=x><input id=b value='\n' placeholder=x>\
        <input id=c type=email value=' ' placeholder=x><input id=d value=' ' placeholder=x>\
        <textarea id=e placeholder=x>a</textarea>",
    )
    .finds(":placeholder-shown", "a b c");
}

#[test]
fn editable_content() {
    Page::new(
        "<div id=a contenteditable><span id=b contenteditable=false><i id=c></i></span>\
        <input id=d disabled><svg id=e></svg><b id=f contenteditable=x></b></div>\
        <p id=g contenteditable=PLAINTEXT-only></p><p id=h>",
    )
    .finds(":read-write", "a f g")
    .finds(":read-only", "b c d h");
}

#[test]
fn missing_values_and_their_containers() {
    Page::new(
        "<select id=a required><option value>x</select>\
        <select id=b required><option> <script>x</script></select>\
        <select id=c required><optgroup><option></select>\
        <select id=d required size=2><option selected></select>\
        <select id=e required><option>x<option selected></select>\
        <datalist><input id=f required></datalist>\
        <form id=g><fieldset id=h><input required form=i></fieldset></form><form id=i></form>\
        <fieldset id=j disabled><input required></fieldset>",
    )
    .finds(":invalid", "a b h i")
    .finds(":valid", "c d e g j");
}

#[test]
fn ranges_steps_and_syntax() {
    Page::new(
        "<input id=a type=number min=1><input id=b type=number min=1 value=0>\
        <input id=c type=number value=0.5><input id=d type=time min=22:00 max=02:00 value=23:00>\
        <input id=e type=time min=22:00 max=02:00 value=12:00>\
        <input id=f type=number min=0 step=0.1 value=0.3><input id=g type=number min=0 value=0.5>\
        <input id=h type=number min=0 step=ANY value=0.5><input id=i type=time min=10:00 value=10:00:30>\
        <input id=j type=week min=2020-W52 step=2 value=2021-W01><input id=k maxlength=1 value=abc>\
        <input id=l type=date max=2020-01-01 value=2020-01-02><input id=m type=url value=a>\
        <input id=n type=email multiple value='a@b , c@d'><input id=o type=email value=a@b,c@d>",
    )
    .finds(":in-range", "a d f g h i j")
    .finds(":out-of-range", "b e l")
    .finds(":invalid", "b e g i l m o");
}
