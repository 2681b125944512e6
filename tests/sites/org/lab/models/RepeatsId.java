package org.lab.models;

public final class RepeatsId extends Sound {
    @Override
    public String id() {
        return "lmm-mixture";
    }
}
