import { expect } from 'vitest';

export const holding = (text) => expect.stringContaining(text);
export const matching = (pattern) => expect.stringMatching(pattern);
