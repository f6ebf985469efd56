frond_test(explain)
