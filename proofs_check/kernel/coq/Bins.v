(* The orders of a line of items and separators, read as ways to put the items into bins.

   Plan. An item of size w has the odds K^w. The separators, which all have the same odds, cut any
   order into bins, and any list of bins gives an order. Packing.v and Criteria.v choose different
   separators.

   Key.
   items K bin                     the odds of the items in a bin
   layout K separator first rest   the bin "first", then each bin of "rest" behind a separator *)

From Coq Require Import List Permutation ZArith Reals.
From Pendulum Require Import Joins.
Import ListNotations.
Local Open Scope R_scope.

Section Bins.
  Variables K separator : R.

  Definition items (bin : list nat) := map (pow K) bin.
  Definition layout (first : list nat) (rest : list (list nat)) :=
    items first ++ flat_map (fun bin => separator :: items bin) rest.

  Lemma whole_items bin : whole (items bin) = K ^ list_sum bin.
  Proof.
    induction bin as [| w bin IH]; [reflexivity |].
    change (K ^ w * whole (items bin) = K ^ (w + list_sum bin)). now rewrite pow_add, IH.
  Qed.

  (* A layout is an order of its items and its separators. *)
  Lemma layout_Permutation rest : forall first,
    Permutation (items (concat (first :: rest)) ++ repeat separator (length rest))
      (layout first rest).
  Proof.
    induction rest as [| second rest IH]; intros first; [cbn; now rewrite (app_nil_r first) |].
    rewrite concat_cons. unfold items at 1. rewrite map_app, <- app_assoc.
    apply Permutation_app_head, Permutation_sym, Permutation_cons_app, Permutation_sym, IH.
  Qed.

  (* Each entry in turn is an item or a separator. If it could be both, either reading will do. *)
  Lemma order_is_layout y : forall sizes n, Permutation (items sizes ++ repeat separator n) y ->
    exists first rest,
      y = layout first rest /\ length rest = n /\ Permutation sizes (concat (first :: rest)).
  Proof.
    induction y as [| v y IH]; intros sizes n H.
    - apply Permutation_sym, Permutation_nil in H. destruct sizes, n; try easy. now exists [], [].
    - destruct (in_app_or _ _ _ (Permutation_in v (Permutation_sym H) (in_eq v y))) as [Hv | Hv].
      + apply in_map_iff in Hv as (w & <- & (front & back & ->)%in_split).
        unfold items in H. rewrite <- Permutation_middle in H. apply Permutation_cons_inv in H.
        destruct (IH _ _ H) as (first & rest & -> & Hn & Hsizes). exists (w :: first), rest.
        now rewrite <- Permutation_middle, Hsizes.
      + destruct n as [| n]; [easy |]. apply repeat_spec in Hv as ->. cbn [repeat] in H.
        rewrite <- Permutation_middle in H. apply Permutation_cons_inv in H.
        destruct (IH _ _ H) as (first & rest & -> & <- & Hsizes). now exists [], (first :: rest).
  Qed.
End Bins.
