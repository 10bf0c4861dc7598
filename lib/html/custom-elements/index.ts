export { constructHTMLElement } from './construct';
export { CustomStateSet } from './custom-state-set';
export type { CustomElementConstructor } from './definition';
export { attachInternals, ElementInternals, type ValidityStateFlags } from './element-internals';
export { CustomElementRegistry, registryOf, type ElementDefinitionOptions } from './registry';
