// What generated code imports to write JSON.
export {};
