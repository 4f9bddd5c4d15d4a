// `node --import typed-variadics/register` rewrites the files that Node loads.
export {};
