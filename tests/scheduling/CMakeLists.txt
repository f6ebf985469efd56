frond_test(scheduling)
