/** Lua itself gives up at about 125 levels of lists. */
export const MAX_DEPTH = 100;

export const TOO_DEEP = `the tables nest past the limit of ${MAX_DEPTH} levels`;
