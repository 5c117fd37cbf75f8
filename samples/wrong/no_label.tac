read n
if_false n goto L1  // error E0515
write n
