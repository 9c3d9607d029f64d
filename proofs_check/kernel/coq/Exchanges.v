(* Remark 11: orders that are not the best, although no exchange of two entries improves them. *)

From Coq Require Import Bool List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Chain.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(** * Short vectors, by computation *)

(* Works out positions and lengths, and leaves the arithmetic of the reals alone. *)
Ltac evaluate := cbv -[IZR Rplus Rminus Rmult Rdiv Rle Rlt].

Fixpoint insertions (v : R) (x : list R) : list (list R) :=
  (v :: x) :: match x with [] => [] | w :: y => map (cons w) (insertions v y) end.
Fixpoint orders (x : list R) : list (list R) :=
  match x with [] => [[]] | v :: y => flat_map (insertions v) (orders y) end.

Lemma insertions_complete v x y : In (x ++ v :: y) (insertions v (x ++ y)).
Proof. induction x; [destruct y; now left | right; now apply (in_map (cons _))]. Qed.

Lemma orders_complete x y : Permutation x y -> In y (orders x).
Proof.
  revert y. induction x as [| v x IH]; intros y H; [left; now rewrite (Permutation_nil H) |].
  destruct (in_split v y) as (front & back & ->); [rewrite <- H; now left |].
  apply in_flat_map. exists (front ++ back).
  split; [apply IH, (Permutation_cons_app_inv _ _ H) | apply insertions_complete].
Qed.

Lemma each_order (P : list R -> Prop) x : Forall P (orders x) -> forall y, Permutation x y -> P y.
Proof. rewrite Forall_forall. auto using orders_complete. Qed.

(* One goal for each order of a vector that is written out. *)
Ltac each_order :=
  apply each_order; cbv [orders flat_map insertions map app example];
  repeat apply Forall_cons; [.. | apply Forall_nil].

Lemma Permutation_pick (v : R) x rest y :
  Add v rest y -> Permutation x rest -> Permutation (v :: x) y.
Proof. intros Hadd ->. now apply Permutation_Add. Qed.

(* Proves that two vectors that are written out have the same entries. *)
Ltac same_entries := repeat (eapply Permutation_pick; [repeat constructor |]); constructor.

Lemma exchange_Permutation a b x :
  (1 <= a < b)%Z -> (b <= len x)%Z -> Permutation x (exchange a b x).
Proof. intros Ha Hb. apply involution_Permutation. intros i Hi. compare_all; lia. Qed.

Lemma each_exchange (P : Z -> Z -> Prop) d :
  Forall (fun b => Forall (fun a => P a b) (range 1 (b - 1))) (range 1 d) ->
  forall a b, (1 <= a < b)%Z -> (b <= d)%Z -> P a b.
Proof.
  rewrite Forall_forall. intros H a b Ha Hb. specialize (H b). rewrite Forall_forall in H.
  apply H; apply in_range; lia.
Qed.

(* One goal for each two positions of a vector that is written out. *)
Ltac each_exchange := apply each_exchange; repeat (apply Forall_cons || apply Forall_nil).

Lemma beaten f x y : Permutation x y -> f x < f y -> ~ maximiser (Permutation x) f x.
Proof. intros H Hlt [_ Hbest]. specialize (Hbest y H). lra. Qed.

(** * The escape time *)

Lemma mean_rearranged p q : probabilities p -> Permutation p q ->
  mean q - mean p = 2 * (all_windows (odds q) - all_windows (odds p)).
Proof.
  intros Hp H. assert (Hp0 : probabilities_or_0 p) by (revert Hp; apply Forall_impl; intros; lra).
  rewrite (proposition_5_holds p Hp0), (proposition_5_holds q (Forall_rearranged _ _ _ H Hp0)).
  rewrite (len_Permutation _ _ H). ring.
Qed.

Lemma example_probabilities : probabilities example.
Proof. repeat constructor; lra. Qed.

Lemma example_second_best q : Permutation example q ->
  (mean example < mean q <-> same_or_mirror q [17 / 100; 71 / 100; 85 / 100; 64 / 100]).
Proof.
  intros H. transitivity (all_windows (odds example) < all_windows (odds q)).
  { pose proof (mean_rearranged _ _ example_probabilities H). lra. }
  revert q H. each_order; evaluate; split.
  all: try (intros [[=] | [=]]; lra); intros Hlt; auto; exfalso; lra.
Qed.

Lemma example_is_no_trap : ~ trap mean example.
Proof.
  intros [_ H]. apply (Rle_not_lt _ _ (H 2%Z 4%Z ltac:(lia) (Z.le_refl 4))).
  apply example_second_best; [now apply exchange_Permutation | now left].
Qed.

Lemma mean_has_trap : exists p, probabilities p /\ trap mean p.
Proof.
  set (p := [1 / 10; 2 / 10; 8 / 10; 9 / 10; 7 / 10]).
  assert (Hp : probabilities p) by (repeat constructor; lra).
  exists p. split; [exact Hp | split].
  - assert (H : Permutation p [1 / 10; 7 / 10; 9 / 10; 8 / 10; 2 / 10]) by same_entries.
    apply (beaten _ _ _ H), Rminus_gt. rewrite (mean_rearranged _ _ Hp H). evaluate. lra.
  - intros a b Ha Hb. apply Rminus_le. rewrite mean_rearranged by auto using exchange_Permutation.
    revert a b Ha Hb. each_exchange; evaluate; lra.
Qed.

(** * Windows of two entries *)

Lemma two_has_trap : exists x, positive_entries x /\ (2 <= len x)%Z /\ trap (fun y => J y 2) x.
Proof.
  exists [1; 2; 4; 6; 3]. split; [repeat constructor; lra | split; [easy | split]].
  - apply (beaten _ _ [1; 3; 6; 4; 2]); [same_entries | evaluate; lra].
  - each_exchange; evaluate; lra.
Qed.

(* If no exchange helps, the inner entries b and c are the two largest. *)
Lemma four_entries_best a b c d : 0 < a -> 0 < b -> 0 < c -> 0 < d ->
  (forall i j, (1 <= i < j)%Z -> (j <= 4)%Z ->
     J (exchange i j [a; b; c; d]) 2 <= J [a; b; c; d] 2) ->
  forall y, Permutation [a; b; c; d] y -> J y 2 <= J [a; b; c; d] 2.
Proof.
  intros Ha Hb Hc Hd H.
  assert (Hab : a <= b) by (generalize (H 1 2 ltac:(lia) ltac:(lia))%Z; evaluate; nra).
  assert (Hac : a <= c) by (generalize (H 1 3 ltac:(lia) ltac:(lia))%Z; evaluate; nra).
  assert (Hdb : d <= b) by (generalize (H 2 4 ltac:(lia) ltac:(lia))%Z; evaluate; nra).
  assert (Hdc : d <= c) by (generalize (H 3 4 ltac:(lia) ltac:(lia))%Z; evaluate; nra).
  assert (Hinner : a * c + b * d <= a * b + c * d)
    by (generalize (H 2 3 ltac:(lia) ltac:(lia))%Z; evaluate; lra).
  each_order; evaluate; nra.
Qed.

Lemma two_has_no_short_trap x : positive_entries x -> (len x <= 4)%Z -> ~ trap (fun y => J y 2) x.
Proof.
  intros Hx Hlen [Hbeaten H]. apply Hbeaten. split; [reflexivity |]. clear Hbeaten.
  destruct x as [| a [| b [| c [| d [| e x]]]]].
  1-3: each_order; evaluate; lra.
  - generalize (H 1 2 ltac:(lia) ltac:(easy))%Z (H 2 3 ltac:(lia) ltac:(easy))%Z.
    intros Hleft Hright. each_order; revert Hleft Hright; evaluate; lra.
  - unfold positive_entries in Hx. rewrite !Forall_cons_iff in Hx. now apply four_entries_best.
  - rewrite !len_cons in Hlen. pose proof (len_nonneg x). lia.
Qed.

(** * Windows of m >= 3 entries: (1, 2, 4, 7, ..., 7, 6, 5, 3), with m - 3 sevens *)

(* J(.; 3) of the three first and the three last of m + 3 entries. *)
Definition outer (m : Z) (f : Z -> R) :=
  f 1%Z * f 2%Z * f 3%Z + f 2%Z * f 3%Z * f (m + 1)%Z + f 3%Z * f (m + 1)%Z * f (m + 2)%Z
  + f (m + 1)%Z * f (m + 2)%Z * f (m + 3)%Z.

(* There are four windows, and each holds the positions 4 to m. *)
Lemma four_windows x m f : (3 <= m)%Z -> len x = (m + 3)%Z ->
  (forall i, (1 <= i <= m + 3)%Z -> entry x i = f i) -> J x m = product 4 m f * outer m f.
Proof.
  intros Hm Hlen Hf. unfold J, outer. replace (len x - m + 1)%Z with 4%Z by lia.
  rewrite (sum_ext 1 4 _ (fun i =>
    product i 3 f * product 4 m f * product 1 (i - 1) (fun j => f (m + j)%Z))).
  - set (middle := product 4 m f). cbv -[IZR Rplus Rmult Z.add middle]. cbn. ring.
  - intros i Hi. rewrite (product_ext _ _ (entry x) f) by (intros; apply Hf; lia).
    rewrite (product_split m), (product_split 3 i m) by lia. f_equal.
    rewrite (product_ext 1 _ _ (fun j => f (j + m)%Z)), <- product_shift by (intros; f_equal; lia).
    f_equal; lia.
Qed.

Lemma product_change k a b f g : (a <= k <= b)%Z ->
  (forall i, (a <= i <= b)%Z -> i <> k -> f i = g i) -> product a b f * g k = product a b g * f k.
Proof.
  intros Hk H. rewrite !(product_split k a b), !(product_last a k) by lia.
  rewrite !(product_ext _ _ f g) by (intros; apply H; lia). ring.
Qed.

Section Sevens.
Variable m : Z.
Hypothesis Hm : (3 <= m)%Z.

Definition padded (a b c d e f : R) := [a; b; c] ++ repeat 7 (Z.to_nat (m - 3)) ++ [d; e; f].
Let sevens := product 4 m (fun _ => 7).

Lemma sevens_positive : 0 < sevens.
Proof. apply product_pos. intros. lra. Qed.

Lemma len_padded a b c d e f : len (padded a b c d e f) = (m + 3)%Z.
Proof. unfold padded. autorewrite with len. lia. Qed.

Lemma padded_middle a b c d e f i : (4 <= i <= m)%Z -> entry (padded a b c d e f) i = 7.
Proof.
  intros Hi. unfold padded. rewrite entry_app_r, entry_app_l, entry_repeat;
    autorewrite with len; auto; lia.
Qed.

Lemma padded_end a b c d e f i : (1 <= i)%Z ->
  entry (padded a b c d e f) (m + i) = entry [d; e; f] i.
Proof.
  intros Hi. unfold padded. rewrite app_assoc, entry_app_r; autorewrite with len; [f_equal |]; lia.
Qed.

Lemma J_padded a b c d e f :
  J (padded a b c d e f) m = sevens * (a * b * c + b * c * d + c * d * e + d * e * f).
Proof.
  rewrite (four_windows _ m (entry (padded a b c d e f))) by auto using len_padded. f_equal.
  - apply product_ext, padded_middle.
  - unfold outer. now rewrite !padded_end.
Qed.

Let x := padded 1 2 4 6 5 3.
Let exchanged (a b i : Z) := entry x (if i =? a then b else if i =? b then a else i).

Lemma outer_positions i : (1 <= i <= m + 3)%Z -> ~ (4 <= i <= m)%Z ->
  (i = 1 \/ i = 2 \/ i = 3 \/ i = m + 1 \/ i = m + 2 \/ i = m + 3)%Z.
Proof. lia. Qed.

(* Replaces each entry of the exchanged vector by its value. *)
Ltac read_entries :=
  unfold outer, exchanged; compare_all; unfold x; rewrite ?padded_end by lia;
  repeat match goal with H : (4 <= ?i <= m)%Z |- _ => rewrite (padded_middle _ _ _ _ _ _ i H) end;
  cbv [padded app]; set (rest := repeat _ _); evaluate.

(* Two outer entries change places. Before the exchange, "outer" is 266. *)
Lemma outer_exchange a b : (1 <= a < b)%Z -> (b <= m + 3)%Z ->
  ~ (4 <= a <= m)%Z -> ~ (4 <= b <= m)%Z -> outer m (exchanged a b) <= 266.
Proof.
  intros Ha Hb Ha' Hb'.
  destruct (outer_positions a ltac:(lia) Ha') as [-> | [-> | [-> | [-> | [-> | ->]]]]];
    destruct (outer_positions b ltac:(lia) Hb') as [-> | [-> | [-> | [-> | [-> | ->]]]]];
    try lia; clear Ha Hb Ha' Hb'; read_entries; lra.
Qed.

(* An outer entry takes the place of a seven. *)
Lemma mixed_exchange a k : (1 <= a <= m + 3)%Z -> ~ (4 <= a <= m)%Z -> (4 <= k <= m)%Z ->
  product 4 m (exchanged a k) * outer m (exchanged a k) <= sevens * 266.
Proof.
  intros Ha Ha' Hk.
  assert (Hmiddle : product 4 m (exchanged a k) * 7 = sevens * exchanged a k k).
  { apply (product_change k 4 m _ (fun _ => 7) Hk). intros i Hi Hne. unfold exchanged.
    compare_all. now apply padded_middle. }
  assert (Houter : exchanged a k k * outer m (exchanged a k) <= 7 * 266).
  { clear Hmiddle.
    destruct (outer_positions a Ha Ha') as [-> | [-> | [-> | [-> | [-> | ->]]]]];
      clear Ha Ha'; read_entries; lra. }
  apply (Rmult_le_compat_l sevens) in Houter; [| left; apply sevens_positive].
  rewrite <- Rmult_assoc, <- Hmiddle in Houter. lra.
Qed.

Lemma no_exchange_helps a b : (1 <= a < b)%Z -> (b <= len x)%Z -> J (exchange a b x) m <= J x m.
Proof.
  assert (Hlen : len x = (m + 3)%Z) by apply len_padded. intros Ha Hb.
  assert (HJ : forall f, (forall i, exchanged a b i = f i) ->
    J (exchange a b x) m = product 4 m f * outer m f).
  { intros f Hf. unfold exchange. apply four_windows; [lia | now rewrite len_permute |].
    intros i Hi. now rewrite entry_permute, <- Hf by lia. }
  assert (Hx : J x m = sevens * 266) by (unfold x; rewrite J_padded; ring).
  assert (4 <= a <= m \/ ~ 4 <= a <= m)%Z as [Ha' | Ha'] by lia;
    assert (4 <= b <= m \/ ~ 4 <= b <= m)%Z as [Hb' | Hb'] by lia.
  - rewrite (HJ (entry x)), <- (four_windows x); auto; [lra |].
    intros i. unfold exchanged, x. compare_all; now rewrite ?padded_middle by lia.
  - rewrite Hx, (HJ (exchanged b a)); [apply mixed_exchange; lia |].
    intros i. unfold exchanged. now compare_all.
  - rewrite Hx, (HJ (exchanged a b)) by reflexivity. apply mixed_exchange; lia.
  - rewrite Hx, (HJ (exchanged a b)), (product_ext _ _ _ (fun _ => 7)); [| | reflexivity].
    + apply Rmult_le_compat_l; [left; apply sevens_positive | apply outer_exchange; lia].
    + intros i Hi. unfold exchanged. compare_all. now apply padded_middle.
Qed.

Lemma long_has_trap : exists x, positive_entries x /\ (m <= len x)%Z /\ trap (fun y => J y m) x.
Proof.
  exists x. split; [| split; [| split; [| exact no_exchange_helps]]]; unfold x.
  - repeat (apply Forall_app; split); [| apply Forall_forall; intros v ->%repeat_spec |];
      repeat constructor; lra.
  - rewrite len_padded. lia.
  - apply (beaten _ _ (padded 1 3 5 6 4 2)).
    + unfold padded. rewrite !(Permutation_app_swap_app _ (repeat _ _)).
      apply Permutation_app_head. cbn [app]. same_entries.
    + rewrite !J_padded. pose proof sevens_positive. lra.
Qed.

End Sevens.

(** * Remark 11 *)

Theorem remark_11_holds : remark_11.
Proof.
  split; [exact example_second_best | split; [exact mean_has_trap | split]].
  - intros m Hm. destruct (Z.eq_dec m 2) as [-> | Hne]; [apply two_has_trap |].
    apply long_has_trap. lia.
  - exact two_has_no_short_trap.
Qed.

Theorem remark_11_false_as_printed_holds : remark_11_false_as_printed.
Proof.
  split; [exact example_is_no_trap |]. intros H. destruct two_has_trap as (x & Hx & _ & Htrap).
  exact (H x Hx Htrap).
Qed.
