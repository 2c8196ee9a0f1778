// The keywords of a global's header.
import * as C from '../../../types/enums.js';
import type {
  LLVMComdatSelectionKind,
  LLVMDLLStorageClass,
  LLVMLinkage,
  LLVMThreadLocalMode,
  LLVMUnnamedAddr,
  LLVMVisibility,
} from '../../../types/index.js';
import { Spellings } from '../../support/spellings.js';

/** How a symbol is seen by, and merged with, those of other modules. */
export type Linkage =
  | 'external'
  | 'private'
  | 'internal'
  | 'available_externally'
  | 'linkonce'
  | 'linkonce_odr'
  | 'weak'
  | 'weak_odr'
  | 'common'
  | 'appending'
  | 'extern_weak';

/** Whether other shared objects see a symbol, and may override it. */
export type Visibility = 'default' | 'hidden' | 'protected';

/** Whether a symbol is imported from, or exported by, a Windows DLL. */
export type DllStorage = 'dllimport' | 'dllexport';

/** Says that a global's address has no meaning: anywhere, or within its module. */
export type UnnamedAddr = 'unnamed_addr' | 'local_unnamed_addr';

/** How a thread-local variable is reached. Plain `thread_local` is `generaldynamic`. */
export type ThreadLocalMode = 'generaldynamic' | 'localdynamic' | 'initialexec' | 'localexec';

/** How far away a variable may lie. */
export type GlobalCodeModel = 'tiny' | 'small' | 'kernel' | 'medium' | 'large';

/** How sanitizers treat a variable. */
export type SanitizerFlag =
  'no_sanitize_address' | 'no_sanitize_hwaddress' | 'sanitize_memtag' | 'sanitize_address_dyninit';

/** Which of several comdats of one name the linker keeps. */
export type ComdatSelection = 'any' | 'exactmatch' | 'largest' | 'nodeduplicate' | 'samesize';

export const LINKAGES = new Spellings<Linkage, LLVMLinkage>('linkage', {
  external: C.LLVMExternalLinkage,
  private: C.LLVMPrivateLinkage,
  internal: C.LLVMInternalLinkage,
  available_externally: C.LLVMAvailableExternallyLinkage,
  linkonce: C.LLVMLinkOnceAnyLinkage,
  linkonce_odr: C.LLVMLinkOnceODRLinkage,
  weak: C.LLVMWeakAnyLinkage,
  weak_odr: C.LLVMWeakODRLinkage,
  common: C.LLVMCommonLinkage,
  appending: C.LLVMAppendingLinkage,
  extern_weak: C.LLVMExternalWeakLinkage,
});

export const VISIBILITIES = new Spellings<Visibility, LLVMVisibility>('visibility', {
  default: C.LLVMDefaultVisibility,
  hidden: C.LLVMHiddenVisibility,
  protected: C.LLVMProtectedVisibility,
});

export const DLL_STORAGES = new Spellings<DllStorage, LLVMDLLStorageClass>('DLL storage class', {
  dllimport: C.LLVMDLLImportStorageClass,
  dllexport: C.LLVMDLLExportStorageClass,
});

export const UNNAMED_ADDRS = new Spellings<UnnamedAddr, LLVMUnnamedAddr>('kind of unnamed address', {
  unnamed_addr: C.LLVMGlobalUnnamedAddr,
  local_unnamed_addr: C.LLVMLocalUnnamedAddr,
});

export const THREAD_LOCAL_MODES = new Spellings<ThreadLocalMode, LLVMThreadLocalMode>('thread-local mode', {
  generaldynamic: C.LLVMGeneralDynamicTLSModel,
  localdynamic: C.LLVMLocalDynamicTLSModel,
  initialexec: C.LLVMInitialExecTLSModel,
  localexec: C.LLVMLocalExecTLSModel,
});

export const GLOBAL_CODE_MODELS = new Spellings<GlobalCodeModel>('code model', {
  tiny: 1,
  small: 2,
  kernel: 3,
  medium: 4,
  large: 5,
});

export const SANITIZER_FLAGS = new Spellings<SanitizerFlag>('sanitizer flag', {
  no_sanitize_address: C.LLVMNativeSanitizerNoAddress,
  no_sanitize_hwaddress: C.LLVMNativeSanitizerNoHWAddress,
  sanitize_memtag: C.LLVMNativeSanitizerMemtag,
  sanitize_address_dyninit: C.LLVMNativeSanitizerDynamicInit,
});

export const COMDAT_SELECTIONS = new Spellings<ComdatSelection, LLVMComdatSelectionKind>('comdat selection', {
  any: C.LLVMAnyComdatSelectionKind,
  exactmatch: C.LLVMExactMatchComdatSelectionKind,
  largest: C.LLVMLargestComdatSelectionKind,
  nodeduplicate: C.LLVMNoDeduplicateComdatSelectionKind,
  samesize: C.LLVMSameSizeComdatSelectionKind,
});

/** For a keyword that may be absent, which C numbers 0. */
export function encodeOptional<Code extends number>(spellings: Spellings<string, Code>, name: unknown): Code {
  return name === undefined ? (0 as Code) : spellings.encode(name);
}
