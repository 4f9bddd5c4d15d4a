module.exports = require("./runtime.js").api;
