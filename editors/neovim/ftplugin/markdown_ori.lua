require('ori.parser').offer()
