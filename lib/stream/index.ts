// The entry `fleetdom/stream`.

export {};
