frond_layer(scheduling USES search)
