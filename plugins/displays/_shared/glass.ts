/** Waveshare's figure for the life of its panels. It stands in where a maker gives none. */
export const RATED_REFRESHES = 1_000_000;
