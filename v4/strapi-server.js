module.exports = require('../strapi-server.js');
