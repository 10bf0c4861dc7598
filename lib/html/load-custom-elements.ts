import type * as CustomElements from './custom-elements';

let customElements: typeof CustomElements | undefined;

/** Custom elements are a file of their own, which loads when a registry is first read. */
export function loadCustomElements(): typeof CustomElements {
  return (customElements ??= require('./custom-elements') as typeof CustomElements);
}
