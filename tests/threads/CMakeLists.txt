frond_test(threads LAYERS kernel constraints search explain)
