module.exports = require("./runtime.js").internal;
