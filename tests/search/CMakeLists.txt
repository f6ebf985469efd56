frond_test(search)
