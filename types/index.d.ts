// Written by `npm run audit:api -- --write`. Do not edit.
export * from './enums.js';
export * from './handles.js';
