0: OUT 8,0,0  error E0505
