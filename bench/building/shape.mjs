// The size of the function that each way of building makes.
export const PER_FUNCTION = 200;
/** Each step of the mix has 9 instructions, and 2 more end the function. */
export const MIX_STEPS = 22;

/** @typedef {'arithmetic' | 'mix'} Kind */
