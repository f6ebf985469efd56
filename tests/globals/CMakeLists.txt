frond_test(globals)
