// npm asks for TCP keep-alive, and Wine 8 then fails the connection.

require('node:net').Socket.prototype.setKeepAlive = function () {
  return this;
};
