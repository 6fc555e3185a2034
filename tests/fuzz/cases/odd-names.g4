grammar g;
s : A #ٞx | B #ٞx | A B #label_ٞx ;
A : 'a' -> pushMode(ٞm) ;
mode ٞm;
B : 'b' -> popMode ;
