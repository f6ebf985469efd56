frond_layer(scheduling)
