package org.genemix.model.clusreg;

import org.ejml.data.DMatrixRMaj;

/** Converts between working units and the user's, for values that were centred and scaled by these numbers. */
record Units(TraitDesign design, double centre, double scale) {
    double[] coefficients(double[] working) {
        double[] user = Matrices.scaled(scale, Matrices.times(design.toUser(), new DMatrixRMaj(working))).data;
        user[0] += centre;
        return user;
    }

    DMatrixRMaj workingCoefficients(double[] user) {
        var centred = new DMatrixRMaj(user);
        centred.add(0, 0, -centre);
        return Matrices.scaled(1 / scale, Matrices.times(design.fromUser(), centred));
    }

    double variance(double working) {
        return working * scale * scale;
    }

    DMatrixRMaj covariance(DMatrixRMaj working) {
        return Matrices.scaled(scale * scale, Matrices.sandwich(design.toUser(), working));
    }

    DMatrixRMaj workingCovariance(DMatrixRMaj user) {
        return Matrices.scaled(1 / (scale * scale), Matrices.sandwich(design.fromUser(), user));
    }
}
