frond_layer(search USES kernel constraints)
