// The entry point `llvm-native/raw`. The build makes each member of this object an export.
import * as enums from '../types/enums.js';
import { ordinaryCalls } from './native/addon.js';

export default { ...ordinaryCalls, ...enums };
