frond_test(schedules LAYERS kernel constraints search explain)
