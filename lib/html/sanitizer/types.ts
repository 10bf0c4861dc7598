export interface SanitizerElementNamespace {
  name: string;
  /** The HTML namespace by default. */
  namespace?: string | null;
}

export interface SanitizerElementNamespaceWithAttributes extends SanitizerElementNamespace {
  attributes?: SanitizerAttribute[];
  removeAttributes?: SanitizerAttribute[];
}

export interface SanitizerAttributeNamespace {
  name: string;
  namespace?: string | null;
}

export interface SanitizerProcessingInstruction {
  target: string;
}

export type SanitizerAttribute = string | SanitizerAttributeNamespace;
export type SanitizerElement = string | SanitizerElementNamespace;
export type SanitizerElementWithAttributes = string | SanitizerElementNamespaceWithAttributes;
export type SanitizerPI = string | SanitizerProcessingInstruction;
export type SanitizerPresets = 'default';

export interface SanitizerConfig {
  attributes?: SanitizerAttribute[];
  comments?: boolean;
  dataAttributes?: boolean;
  elements?: SanitizerElementWithAttributes[];
  javascriptURLs?: boolean;
  processingInstructions?: SanitizerPI[];
  removeAttributes?: SanitizerAttribute[];
  removeElements?: SanitizerElement[];
  removeProcessingInstructions?: SanitizerPI[];
  replaceWithChildrenElements?: SanitizerElement[];
}
