// What generated code imports to read JSON.
export {};
