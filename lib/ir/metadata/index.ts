export type { MetadataAttachment } from './attachments.js';
export {
  MDNode,
  type MDNodeOptions,
  MDString,
  MDTuple,
  Metadata,
  MetadataAsValue,
  type MetadataOperand,
  ValueAsMetadata,
} from './metadata.js';
export type { ModuleFlag, ModuleFlagBehavior, ModuleFlagOptions } from './named.js';
