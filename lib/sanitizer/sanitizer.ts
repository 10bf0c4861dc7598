import { toEnumeration } from '../webidl/compound-types';
import { requireArguments } from '../webidl/conversions';
import { defineInterface } from '../webidl/interface';
import { defaultConfig } from './built-ins';
import { configure, describe, type Configuration } from './configuration';
import {
  asDictionary,
  toAttribute,
  toElement,
  toElementWithAttributes,
  toGivenConfig,
  toInstruction,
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

/** Takes a converted argument, since a conversion may itself use the sanitizer. */
function change<T>(
  sanitizer: Sanitizer,
  modifier: (configuration: Configuration, value: T) => boolean,
  value: T,
): boolean {
  const state = stateOf(sanitizer);
  state.rules = state.safeRules = undefined;
  return modifier(state.configuration, value);
}

/** `undefined` for the default preset. */
function toConfiguration(value: unknown, isPermissive: boolean): Configuration | undefined {
  const dictionary = asDictionary(value);
  if (dictionary !== undefined) return configure(toGivenConfig(dictionary), isPermissive);
  toEnumeration(value, "A sanitizer's preset", ['default']);
  return undefined;
}

/** The rules for the `sanitizer` option of a safe or an unsafe method. */
export function toRules(option: unknown, isSafe: boolean): string {
  let state = states.get(option as object);
  if (state === undefined) {
    const configuration = toConfiguration(option, !isSafe);
    state = configuration
      ? { configuration }
      : (defaultState ??= { configuration: configure(defaultConfig(), false) });
  }
  return isSafe
    ? (state.safeRules ??= safeRulesOf(state.configuration))
    : (state.rules ??= rulesOf(state.configuration));
}

/** Each modifier tells whether it changed the configuration. */
export class Sanitizer {
  constructor(configuration: SanitizerConfig | SanitizerPresets = 'default') {
    states.set(this, {
      configuration: toConfiguration(configuration, true) ?? configure(defaultConfig(), true),
    });
  }

  get(): SanitizerConfig {
    return describe(stateOf(this).configuration);
  }

  allowElement(element: SanitizerElementWithAttributes): boolean {
    return change(this, modify.allowElement, toElementWithAttributes(element));
  }

  removeElement(element: SanitizerElement): boolean {
    return change(this, modify.removeElement, toElement(element));
  }

  replaceElementWithChildren(element: SanitizerElement): boolean {
    return change(this, modify.replaceElement, toElement(element));
  }

  allowProcessingInstruction(pi: SanitizerPI): boolean {
    return change(this, modify.allowInstruction, toInstruction(pi));
  }

  removeProcessingInstruction(pi: SanitizerPI): boolean {
    return change(this, modify.removeInstruction, toInstruction(pi));
  }

  allowAttribute(attribute: SanitizerAttribute): boolean {
    return change(this, modify.allowAttribute, toAttribute(attribute));
  }

  removeAttribute(attribute: SanitizerAttribute): boolean {
    return change(this, modify.removeAttribute, toAttribute(attribute));
  }

  setComments(allow: boolean): boolean {
    requireArguments(arguments.length, 1, 'setComments');
    return change(this, modify.setComments, Boolean(allow));
  }

  setDataAttributes(allow: boolean): boolean {
    requireArguments(arguments.length, 1, 'setDataAttributes');
    return change(this, modify.setDataAttributes, Boolean(allow));
  }

  setJavascriptURLs(allow: boolean): boolean {
    requireArguments(arguments.length, 1, 'setJavascriptURLs');
    return change(this, modify.setJavascriptURLs, Boolean(allow));
  }

  /** Disallows all that the safe methods remove in any case. */
  removeUnsafe(): boolean {
    return change(this, modify.removeUnsafe, undefined);
  }
}

defineInterface(Sanitizer);
