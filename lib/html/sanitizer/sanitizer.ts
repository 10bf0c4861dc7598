import { toEnumeration } from '../../webidl/compound-types';
import { requireArguments } from '../../webidl/conversions';
import { defineInterface } from '../../webidl/interface';
import { defaultConfig } from './built-ins';
import { configure, describe, type Configuration } from './configuration';
import {
  asDictionary,
  toAttribute,
  toElement,
  toElementWithAttributes,
  toGivenConfig,
  toInstruction,
  type GivenConfig,
} from './conversions';
import * as modify from './modifiers';
import { rulesOf, safeRulesOf } from './rules';
import type {
  SanitizerAttribute,
  SanitizerConfig,
  SanitizerElement,
  SanitizerElementWithAttributes,
  SanitizerPI,
  SanitizerPresets,
} from './types';

interface State {
  readonly configuration: Configuration;
  /** Kept until the configuration may have changed. */
  rules?: string;
  safeRules?: string;
}

const states = new WeakMap<object, State>();
let defaultState: State | undefined;

function stateOf(sanitizer: Sanitizer): State {
  const state = states.get(sanitizer);
  if (state === undefined) throw new TypeError('Illegal invocation');
  return state;
}

/** Runs a modifier. `value` is converted first, since its getters may use this sanitizer. */
function change<T>(
  state: State,
  modifier: (configuration: Configuration, value: T) => boolean,
  value: T,
): boolean {
  state.rules = state.safeRules = undefined;
  return modifier(state.configuration, value);
}

function toConfigOrPreset(value: unknown): GivenConfig | SanitizerPresets {
  const dictionary = asDictionary(value);
  if (dictionary !== undefined) return toGivenConfig(dictionary);
  return toEnumeration(value, "A sanitizer's preset", ['default'] as const);
}

/** A `sanitizer` option after WebIDL's conversion. A configuration may still contradict itself. */
export type SanitizerOption = Sanitizer | GivenConfig | SanitizerPresets;

export function toSanitizerOption(value: unknown): SanitizerOption {
  return states.has(value as object) ? (value as Sanitizer) : toConfigOrPreset(value);
}

function stateFor(option: SanitizerOption, isSafe: boolean): State {
  if (option === 'default') {
    return (defaultState ??= { configuration: configure(defaultConfig(), false) });
  }
  return states.get(option) ?? { configuration: configure(option as GivenConfig, !isSafe) };
}

// https://html.spec.whatwg.org/#get-a-sanitizer-config-from-options
export function toRules(option: SanitizerOption, isSafe: boolean): string {
  const state = stateFor(option, isSafe);
  return isSafe
    ? (state.safeRules ??= safeRulesOf(state.configuration))
    : (state.rules ??= rulesOf(state.configuration));
}

/** Each modifier tells whether it changed the configuration. */
export class Sanitizer {
  constructor(configuration: SanitizerConfig | SanitizerPresets = 'default') {
    const given = toConfigOrPreset(configuration);
    states.set(this, {
      configuration: configure(given === 'default' ? defaultConfig() : given, true),
    });
  }

  get(): SanitizerConfig {
    return describe(stateOf(this).configuration);
  }

  allowElement(element: SanitizerElementWithAttributes): boolean {
    return change(stateOf(this), modify.allowElement, toElementWithAttributes(element));
  }

  removeElement(element: SanitizerElement): boolean {
    return change(stateOf(this), modify.removeElement, toElement(element));
  }

  replaceElementWithChildren(element: SanitizerElement): boolean {
    return change(stateOf(this), modify.replaceElement, toElement(element));
  }

  allowProcessingInstruction(pi: SanitizerPI): boolean {
    return change(stateOf(this), modify.allowInstruction, toInstruction(pi));
  }

  removeProcessingInstruction(pi: SanitizerPI): boolean {
    return change(stateOf(this), modify.removeInstruction, toInstruction(pi));
  }

  allowAttribute(attribute: SanitizerAttribute): boolean {
    return change(stateOf(this), modify.allowAttribute, toAttribute(attribute));
  }

  removeAttribute(attribute: SanitizerAttribute): boolean {
    return change(stateOf(this), modify.removeAttribute, toAttribute(attribute));
  }

  setComments(allow: boolean): boolean {
    requireArguments(arguments.length, 1, 'setComments');
    return change(stateOf(this), modify.setComments, Boolean(allow));
  }

  setDataAttributes(allow: boolean): boolean {
    requireArguments(arguments.length, 1, 'setDataAttributes');
    return change(stateOf(this), modify.setDataAttributes, Boolean(allow));
  }

  setJavascriptURLs(allow: boolean): boolean {
    requireArguments(arguments.length, 1, 'setJavascriptURLs');
    return change(stateOf(this), modify.setJavascriptURLs, Boolean(allow));
  }

  /** Disallows all that the safe methods remove in any case. */
  removeUnsafe(): boolean {
    return change(stateOf(this), modify.removeUnsafe, undefined);
  }
}

defineInterface(Sanitizer);
