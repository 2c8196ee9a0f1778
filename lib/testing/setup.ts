// The entry point `llvm-native/testing/setup`, for vitest's `setupFiles` and jest's `setupFilesAfterEnv`.
import { configure, matchers, serializer } from './index.js';
import { findRunner } from './runners.js';

const TIMEOUT = 5000;

const runner = findRunner();
runner.expect.extend(matchers);
runner.expect.addSnapshotSerializer(serializer);
configure({ sanitize: true, origins: true, timeout: TIMEOUT });

// Both runners also allow a test 5 s by default. They would give up first, with a message that names no code.
if (runner.testTimeout === TIMEOUT) runner.setTestTimeout(3 * TIMEOUT);
