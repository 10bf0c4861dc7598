/**
 * The version of the rules by which inputs are read, which `src/scrape/page/rules.rs` lists. Only a
 * resumed run asks for an earlier one.
 */
export type Rules = 1 | 2;

export const FIRST_RULES: Rules = 1;
export const CURRENT_RULES: Rules = 2;
